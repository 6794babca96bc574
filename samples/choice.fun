-- You are the strategy: Tab moves between the numbered redexes, and Enter
-- or a click takes one. Watch the order of the effects decide the store:
-- l can end as 1, 5, 6 or 7. Go back and pick another to make a branch (b).
#strategy unrestricted
#store l = 0
(fun (x:unit) -> l := 5; x; x) (l := !l + 1)
