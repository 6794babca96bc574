-- The fifth prime, 11, from a sieve over all the integers.
-- Watch each prime add a filter: try :break call sieve, then c a few times.
-- The run takes 206 steps. Rewind and press 2: non-strict takes 319.
#strategy lazy
from n = n :: from (n + 1)
without p xs = listcase xs of (nil, fun h t ->
  if h mod p = 0 then without p t else h :: without p t)
sieve xs = listcase xs of (nil, fun p t -> p :: sieve (without p t))
item k xs = listcase xs of (error, fun h t ->
  if k = 0 then h else item (k - 1) t)

item 4 (sieve (from 2))
