/** Terraform of ordinary shape, laid out as `terraform fmt` does. */
export const TERRAFORM = `# The shop's network and storage.
terraform {
  required_version = ">= 1.5"

  required_providers {
    aws = {
      source  = "hashicorp/aws"
      version = "~> 5.0" # note: pinned
    }
  }
}

variable "ports" {
  description = "Ports to open, as in \\"80\\"."
  type        = list(object({ port = number, public = optional(bool) }))
  default     = []

  validation {
    condition     = alltrue([for p in var.ports : p.port > 0])
    error_message = "Ports start at 1."
  }
}

locals {
  name  = "shop-\${var.env == "prod" ? "p" : "d"}"
  zones = ["a", "b"]
  by_id = { for s in var.subnets : s.id => s... if s.public }
  tags = merge(var.tags, {
    Team          = "ops"
    "cost.centre" = 42
  })
}

data "aws_ami" "base" { most_recent = true }

resource "aws_security_group" "edge" {
  count = var.enabled ? 1 : 0
  name  = local.name

  // note: two rules
  ingress {
    from_port = 443
    cidr_blocks = [
      "10.0.0.0/8", # note: the office
      "0.0.0.0/0",
    ]
  }

  ingress {
    from_port   = 22
    cidr_blocks = concat(["10.1.0.0/16"], aws_subnet.a[*].cidr_block)
  }

  dynamic "egress" {
    for_each = var.ports
    content {
      to_port = egress.value.port
    }
  }

  lifecycle {}
}

/* note: who may read */
resource "aws_iam_policy" "read" {
  policy = jsonencode({
    Version = "2012-10-17"
    Statement = [
      { Effect = "Deny", Action = ["s3:Delete*"] },
      {
        Effect   = "Allow"
        Resource = "arn:\${provider::aws::partition()}:s3:::$\${aws:username}"
      },
    ]
  })
  script = <<-EOT
    #!/bin/sh
    %{for zone in local.zones~}
    zone="\${zone}" }
    %{endfor~}
  EOT
  weight = -1.5
}

module "net" {
  source = "./net"
  routes = [{ to = "0.0.0.0/0", via = null }]
}
`;
