variable "name" {}
variable "settings" {
  default = {
    level = "@module-default"
  }
}
variable "strict" {
  default  = "@not-nullable"
  nullable = false
}

resource "terraform_data" "this" {
  input = { name = var.name, strict = var.strict }
}

module "inner" {
  source   = "./inner"
  settings = merge({ own = "@inner-own" }, var.settings)
}

output "constant" {
  value = "@module-output"
}
output "name" {
  value = var.name
}
output "inner" {
  value = module.inner.settings
}
