-- The factorial of 3.
-- Watch the multiplications pile up in Context and unwind at the end.
-- Then rewind and press 2: non-strict works out 3 - 1 at each use.
letrec fact = fun n -> if n = 0 then 1 else n * fact (n - 1) in
fact 3
