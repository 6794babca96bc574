-- An exercise from Minho: derive the value of fact 1 with the big-step rules.
-- Try it on paper, then compare with: betastep derive --sample derive-fact
letrec fact ≡ λn. if n = 0 then 1 else n * fact (n - 1) in
fact 1
