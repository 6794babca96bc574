(* Counts the ways to set eleven queens, one to a row, so that none attacks another. *)
let rec attacks column distance = function
  | [] -> false
  | other :: above ->
      other = column || other - column = distance || column - other = distance
      || attacks column (distance + 1) above

let rec count size rows above column =
  if rows = 0 then 1
  else if column = size then 0
  else
    let here = if attacks column 1 above then 0 else count size (rows - 1) (column :: above) 0 in
    here + count size rows above (column + 1)

let () = print_int (count 11 11 [] 0)
