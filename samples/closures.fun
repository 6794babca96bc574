-- Two closures of the same code. Press v for the environment view.
-- Watch each capture its own n, while a later n hides the first.
-- Tab to Environment, select a closure with Down, and Enter opens it.
let n = 100 in
let adder = fun n -> fun x -> x + n in
let inc = adder 1, addten = adder 10 in
inc (addten n)
