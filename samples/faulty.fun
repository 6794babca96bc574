-- This factorial never ends. Why?
-- Watch the argument at each call: try :break call fact, then c a few times,
-- and press O to go to the step that computed it.
letrec fact = fun n ->
  if n = 0 then 1
  else n * fact n - 1
in fact 3
