# Each string that starts with an at sign stands once in this folder. Those called "lost" must never
# reach the plan. To record the plan again, run in a copy of the folder:
#   terraform init
#   terraform plan -var-file z-first.tfvars -var-file second.tfvars -out saved
#   terraform show -json saved > recorded-plan.txt

locals {
  plain      = "@local"
  chained    = local.plain
  overridden = "@lost-12"
  nested = {
    list = [
      "@nested-0",
      { deep = "@nested-deep" },
    ]
    "dotted.key" = "@nested-dotted"
  }
  key = "b"
  by_key = {
    a = "@by-key-a"
    b = "@by-key-b"
  }
  base_tags = {
    kept     = "@merge-kept"
    replaced = "@lost-13"
  }
  letters = [
    "@letter-0",
    "@letter-1",
    "@letter-2",
  ]
}

resource "terraform_data" "variables" {
  input = {
    default     = var.from_default
    tfvars      = var.from_tfvars
    tfvars_json = var.from_tfvars_json
    auto        = var.from_auto
    later_auto  = var.from_later_auto
    file        = var.from_file
    later_file  = var.from_later_file
    override    = var.from_override
    database    = var.database
    users       = var.users
    zones       = var.zones
  }
}

resource "terraform_data" "overridden" {
  input            = "@lost-14"
  triggers_replace = [local.overridden]
}

resource "terraform_data" "access" {
  input = {
    written      = "@written"
    chained      = local.chained
    whole        = local.nested
    index        = local.nested.list[0]
    legacy_index = local.nested.list.1.deep
    quoted       = local.nested["dotted.key"]
    computed_key = local.by_key[local.key]
    parentheses  = (local.by_key).a
    interpolated = "${local.plain}"
    splat        = var.users[*].name
    old_splat    = var.users.*.role
    (local.key)  = "@under-computed-key"
  }
}

resource "terraform_data" "functions" {
  input = {
    merge = merge(local.base_tags, null, {
      replaced = "@merge-winner"
    })
    spread = merge([local.base_tags, { replaced = "@spread-winner" }]...)
    concat = concat(
      ["@concat-first"],
      local.letters,
      ["@concat-last"],
    )
    lookup_found = lookup(local.by_key, "a", "@lost-15")
    lookup_default = lookup(
      local.by_key, "c",
      "@lookup-default",
    )
    try_first = try(local.nested.list[0], "@lost-16")
    try_later = try(
      local.nested.absent,
      local.letters[7],
      var.nothing.name,
      "@try-last",
    )
    coalesce = coalesce(
      var.nothing,
      "",
      "@coalesce",
      "@lost-17",
    )
    element = element(local.letters, 4)
    tomap   = tomap(local.by_key)
    tolist  = tolist(local.letters)
    toset = toset([
      "@set-2",
      "@set-1",
    ])
    json = jsonencode({
      Statement = [{
        Action   = "@json-action"
        Resource = local.plain
      }]
    })
    yaml    = yamlencode(local.by_key)
    heredoc = <<-EOT
      {
        "text": "@heredoc",
        "hole": "${local.plain}"
      }
    EOT
  }
}

resource "terraform_data" "loops" {
  input = {
    list     = [for user in var.users : user.role]
    filtered = [for user in var.users : user.name if user.admin]
    object   = { for user in var.users : user.name => user }
    by_key   = [for key, value in local.by_key : value if key != "a"]
    of_set   = [for zone in var.zones : zone]
    grouped  = { for user in var.users : "all" => user.name... }
    indexed  = [for index, letter in local.letters : local.letters[2 - index]]
  }
}

resource "terraform_data" "conditionals" {
  input = {
    boolean = (var.is_on
      ? "@if-true"
      : "@lost-18"
    )
    comparison = (var.size * 2 + 1 > 5 || !var.is_on
      ? "@lost-19"
      : "@if-false"
    )
    null_test = var.nothing != null ? var.nothing : local.plain
    chain = (local.key == "a" ? "@lost-20"
      : length(var.users) == 2 && contains(keys(local.by_key), "b") ? "@if-chain"
    : "@lost-21")
    can = can(local.nested.absent) ? "@lost-22" : local.by_key.b
  }
}

resource "terraform_data" "counted" {
  count = length(local.letters)
  input = [local.letters[count.index], element(var.users, count.index).name]
}

resource "terraform_data" "each_of_map" {
  for_each = {
    "@key-1" = {
      value = "@each-1"
    }
    input = {
      value = "@each-2"
    }
  }
  input = { key = each.key, value = each.value.value }
}

resource "terraform_data" "each_of_set" {
  for_each = var.zones
  input    = [each.key, each.value]
}

resource "terraform_data" "each_of_loop" {
  for_each = { for user in var.users : user.name => user }
  input    = { name = each.key, role = each.value.role }
}

module "first" {
  source = "./service"
  name   = "@first-name"
  strict = null
}

module "second" {
  source   = "./service"
  name     = var.from_file
  settings = { level = "@second-level" }
}

module "each" {
  source   = "./service"
  for_each = local.by_key
  name     = each.value
}

module "counted" {
  source = "./service"
  count  = 2
  name   = local.letters[count.index]
}

module "json" {
  source = "./from-json"
  given  = "@json-given"
}

resource "terraform_data" "outputs" {
  input = {
    constant = module.first.constant
    passed   = module.first.name
    nested   = module.second.inner.level
    keyed    = module.each["b"].name
    indexed  = module.counted[1].name
    splat    = module.counted[*].name
  }
}

output "result" {
  value = [module.second.name, "@output"]
}
