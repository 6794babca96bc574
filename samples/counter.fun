-- Two counters, each a closure over a location of its own.
-- Watch ref make ref1 and ref2 in Store: the answer is (1, 2, 1).
-- Under lazy (4) with --deep it is the same; non-strict makes a new
-- location at every use.
let counter start =
  let count = ref start in
  fun () -> count := !count + 1; !count
let a = counter 0
let b = counter 0
(a (), a (), b ())
