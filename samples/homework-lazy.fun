-- A reduction written by hand, with a shared cell and a store. Watch the assignment
-- happen once, though x is used twice. Ask: betastep check --sample homework-lazy
#strategy lazy
(fun x -> x; x) (l := !l + 1)
--> x; x  where x = l := !l + 1
--> x; x  where x = l := 0 + 1
--> x; x  where x = l := 1
--> skip; skip   {l = 1}
--> skip
