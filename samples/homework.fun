-- A reduction written by hand, with one slip in it. Find it, then ask:
-- betastep check --sample homework
#strategy strict
double x = x + x
double (double (1 + 2))
--> double (double 3)
--> double 3 + double 3
-->* 12
