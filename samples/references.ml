(* Counters in references. Watch the store: a and b are
   one counter, and the parts of the tuple are worked
   out from the right. *)
let tick counter =
  counter := !counter + 1;
  !counter
;;
let a = ref 0 in
let b = a in
let c = ref 0 in
(tick c, tick b, tick a)
