// Terraform in the proportions of public modules: many described variables, resources with
// conditionals and nested blocks, a few policies, outputs.

const variable = (n) => `variable "subnet_settings_${n}" {
  description = "Settings for the subnets of tier ${n}. Leave it empty to create no subnet in that tier"
  type = object({
    cidr   = string
    public = optional(bool, false)
  })
  default = null
}

variable "create_tier_${n}" {
  description = "Controls whether the resources of tier ${n} are created"
  type        = bool
  default     = true
}
`;

const resource = (
  n,
) => `################################################################################
# Tier ${n}
################################################################################

resource "aws_security_group" "tier_${n}" {
  count = var.create_tier_${n} && length(var.zones) > 0 ? 1 : 0

  name        = "\${var.name}-tier-${n}"
  description = "Traffic between the services of tier ${n}"
  vpc_id      = try(aws_vpc.this[0].id, var.vpc_id)

  ingress {
    from_port   = ${8000 + n}
    to_port     = ${8000 + n}
    protocol    = "tcp"
    cidr_blocks = ["10.${n % 250}.0.0/16", "172.16.0.0/12"]
  }

  dynamic "egress" {
    for_each = { for name, rule in var.egress : name => rule if rule.enabled }

    content {
      from_port = egress.value.port
      protocol  = lookup(egress.value, "protocol", "tcp")
    }
  }

  tags = {
    Name = format("%s-%d", var.name, count.index)
    Tier = "${n}"
  }
}
`;

const policy = (n) => `resource "aws_iam_policy" "reader_${n}" {
  name = "reader-${n}"
  policy = jsonencode({
    Version = "2012-10-17"
    Statement = [{
      Effect   = "Allow"
      Action   = ["s3:GetObject", "s3:ListBucket"]
      Resource = "\${aws_s3_bucket.data.arn}/${n}/*"
    }]
  })
}

resource "aws_instance" "worker_${n}" {
  ami           = data.aws_ami.base.id
  instance_type = "t3.small"
  user_data     = <<EOT
#!/bin/sh
echo "worker ${n} of \${var.name}" > /etc/motd
EOT
}
`;

const output = (n) => `output "tier_${n}_group_id" {
  description = "The ID of the security group of tier ${n}"
  value       = try(aws_security_group.tier_${n}[0].id, null)
}
`;

/** A module's files in one, with `tiers` times each kind of block: about 1.6 kB a tier. */
export function terraform(tiers) {
  const each = (block, step = 1) =>
    Array.from({ length: Math.ceil(tiers / step) }, (_, n) => block(n));
  return [...each(variable), ...each(resource), ...each(policy, 3), ...each(output)].join('\n');
}
