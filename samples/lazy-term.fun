-- Call by need with no cells, as FUN-IMP traces it.
-- Watch the argument stay where it is while the body runs. It is evaluated
-- in place when x is needed, and only then does beta fire: l = 6.
#strategy lazy-term
#store l = 0
(fun (x:unit) -> l := 5; x; x) (l := !l + 1)
