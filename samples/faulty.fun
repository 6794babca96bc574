-- This factorial never ends. Why?
-- Watch the argument at each call: try :break call fact, then c a few times.
-- When you have found the slip, press e to mend it.
letrec fact = fun n ->
  if n = 0 then 1
  else n * fact n - 1
in fact 3
