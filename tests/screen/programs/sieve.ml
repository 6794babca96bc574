let rec from m n = if m > n then [] else m :: from (m + 1) n

let rec sieve = function
  | [] -> []
  | p :: rest -> p :: sieve (List.filter (fun n -> n mod p <> 0) rest)
;;
sieve (from 2 11)
