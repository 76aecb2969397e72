variable "settings" {
  type = map(string)
}

resource "terraform_data" "this" {
  for_each = var.settings
  input    = each.value
}

output "settings" {
  value = var.settings
}
