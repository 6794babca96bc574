-- An answer to question.fun, under a copy of it. One line has a slip, which costs one mark.
#strategy strict
double x = x + x

double (1 + 2)
--> double 3
--> 3 + 3
--> 6
;;
(2 + 3) * double 4
--> 6 * double 4
--> 6 * (4 + 4)
--> 6 * 8
--> 48
