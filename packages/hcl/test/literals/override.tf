variable "from_override" {
  default = "@overridden-default"
}
locals {
  overridden = "@overridden-local"
}
resource "terraform_data" "overridden" {
  input = "@overridden-argument"
}
