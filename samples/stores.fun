-- One program, three stores (FUN-IMP). The argument adds 1 to l.
-- Watch when it runs, and how often: strict runs it before the call (l = 5),
-- non-strict at both uses of x (l = 7), lazy at the first use only (l = 6).
-- Press C to see the strategies side by side.
#store l = 0
(fun (x:unit) -> l := 5; x; x) (l := !l + 1)
