# The original reads this file without an error, and gets many lines wrong.
terraform {
  required_version = ">= 1.6"

  backend "s3" {
    bucket = "state"
  }
}

locals {
  zone = "a"
}

provider "aws" {
  region = "eu-north-1"
}

provider "aws" {
  alias  = "replica"
  region = "eu-west-1"
}

resource "aws_security_group" "edge" {
  name   = lower("Edge")
  vpc_id = module.network.ids[0]

  ingress {
    from_port = 80
  }

  ingress {
    from_port = 443
    cidr_blocks = [
      "10.0.0.0/8",
    ]
  }

  egress {}

  dynamic "rule" {
    for_each = var.rules
    content {
      port = rule.value
    }
  }

  tags = {
    "cost.centre" = "42"
    Source        = "src/*/main"
  }
}

locals {
  subnets = [
    {
      name = "a"
    },
    {
      name = "b"
    },
  ]
}
