-- The sum 3 + 2 + 1, with a loop and two locations.
-- Watch while unroll into an if. Try :watch sum, then c and r, to run
-- forwards and backwards from one assignment to the next.
#store n = 3
#store sum = 0
while !n > 0 do
  sum := !sum + !n;
  n := !n - 1
done;
!sum
