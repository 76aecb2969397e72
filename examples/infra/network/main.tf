variable "zones" {
  type = list(string)
}

resource "aws_subnet" "a" {
  count      = length(var.zones)
  cidr_block = cidrsubnet("10.0.0.0/16", 8, count.index)
}
