from_auto       = "@auto"
from_later_auto = "@lost-9"
from_file       = "@lost-10"
