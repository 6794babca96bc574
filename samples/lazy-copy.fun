-- Call by need, one use at a time.
-- Watch copy replace only the x that is needed, and drop remove the
-- binding once no x is left.
#strategy lazy-copy
(fun x -> x * x) (2 + 1)
