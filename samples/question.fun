-- A question for a class: reduce both terms, one step to a line.
-- betastep check --question samples/question.fun samples/answer.fun marks an answer to it.
#strategy strict
double x = x + x

double (1 + 2)
;;
(2 + 3) * double 4
