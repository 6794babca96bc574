-- The third item of an infinite list.
-- Watch the cells after where: only as much of the list is built as is needed.
-- Under strict (1), from never returns.
#strategy lazy
from n = n :: from (n + 1)
item k xs = listcase xs of (error, fun h t ->
  if k = 0 then h else item (k - 1) t)

item 2 (from 10)
