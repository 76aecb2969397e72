variable "from_default" {
  default = "@default"
}
variable "from_tfvars" {
  default = "@lost-1"
}
variable "from_tfvars_json" {
  default = "@lost-2"
}
variable "from_auto" {}
variable "from_later_auto" {}
variable "from_file" {}
variable "from_later_file" {}
variable "from_override" {
  default = "@lost-3"
}

variable "is_on" {
  type    = bool
  default = "true"
}
variable "size" {
  type    = number
  default = 2
}
variable "nothing" {
  type    = string
  default = null
}

variable "database" {
  type = object({
    name   = string
    engine = optional(string, "@optional-left-out")
    zone   = optional(string, "@optional-for-null")
    tier   = optional(string, "@lost-4")
    backup = optional(object({
      window = optional(string, "@optional-in-optional")
      vault  = optional(string, "@lost-5")
      }), {
      vault = "@optional-object"
    })
  })
}

variable "users" {
  type = list(object({
    name  = string
    role  = optional(string, "@optional-in-list")
    admin = optional(bool, false)
  }))
  default = [
    {
      name = "@user-z"
      role = "@role-z"
    },
    {
      name  = "@user-a"
      admin = true
    },
  ]
}

variable "zones" {
  type = set(string)
  default = [
    "@zone-c",
    "@zone-a",
    "@zone-b",
  ]
}
