-- A term that doubles at each call.
-- Watch the timeline climb, and the term fold away from the redex (u shows
-- more). Rewind and press 4: with sharing, the run is short.
#strategy non-strict
grow n x = if n = 0 then x else grow (n - 1) (x + x)

grow 15 1
