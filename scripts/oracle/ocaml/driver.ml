(* Runs programs in the real toplevel, for toplevel.py. A program comes as the number of its
   parts, and then each part's length and bytes. What it prints is mixed with records: a mark,
   a kind, and fields. Each program has a process of its own, so none sees another's names. *)

open Parsetree
open Outcometree

exception Too_slow

let seconds = 10

(* The status of a program that came to its end, and did not call exit. *)
let finished = 99

let record fields =
  Format.print_flush ();
  print_string ("\000\001record" ^ String.concat "\000\001field" fields ^ "\000\001end");
  flush stdout

let one_line print x =
  let buffer = Buffer.create 80 in
  let out = Format.formatter_of_buffer buffer in
  Format.pp_set_geometry out ~max_indent:99_999_999 ~margin:100_000_000;
  Format.fprintf out "@[%a@]@?" print x;
  Buffer.contents buffer

let value = one_line !Toploop.print_out_value
let type_ = one_line !Toploop.print_out_type

let reject error =
  let reason = try one_line Location.report_exception error with _ -> Printexc.to_string error in
  record ["rejection"; reason]

let rec is_function e =
  match e.pexp_desc with
  | Pexp_fun _ | Pexp_function _ -> true
  | Pexp_constraint (e, _) | Pexp_newtype (_, e) -> is_function e
  | _ -> false

let rec variable p =
  match p.ppat_desc with
  | Ppat_var name -> Some name.txt
  | Ppat_constraint (p, _) -> variable p
  | _ -> None

(* Names a right side that is a term, so that the toplevel prints all of its value. *)
let name_term i binding =
  match variable binding.pvb_pat with
  | _ when is_function binding.pvb_expr -> binding
  | Some name -> record ["term"; name]; binding
  | None ->
    let name = "term " ^ string_of_int i in
    record ["term"; name];
    { binding with pvb_pat = Ast_helper.Pat.alias binding.pvb_pat (Location.mknoloc name) }

let report_binding = function
  | Osig_value v, Some shown -> record ["binding"; v.oval_name; value shown; type_ v.oval_type]
  | _ -> ()

let report _ = function
  | Ophr_eval (v, t) -> record ["binding"; "-"; value v; type_ t]
  | Ophr_signature items -> List.iter report_binding items
  | Ophr_exception (((Misc.Fatal_error | Too_slow) as error), _) -> raise error
  | Ophr_exception ((Stack_overflow | Out_of_memory), _) -> record ["rejection"; "out of space"]
  | Ophr_exception (_, v) -> record ["exception"; value v]

let run_item source item =
  let first = item.pstr_loc.loc_start.pos_cnum in
  record ["phrase"; String.sub source first (item.pstr_loc.loc_end.pos_cnum - first)];
  let pstr_desc =
    match item.pstr_desc with
    | Pstr_eval _ as desc -> record ["term"; "-"]; desc
    | Pstr_value (flag, bindings) -> Pstr_value (flag, List.mapi name_term bindings)
    | desc -> desc
  in
  let phrase = Ptop_def [{ item with pstr_desc }] and before = Btype.snapshot () in
  ignore (Unix.alarm seconds);
  (try ignore (Toploop.execute_phrase true Format.err_formatter phrase)
   with
   | Misc.Fatal_error -> record ["broke"]; exit finished
   | Too_slow -> record ["slow"]; Btype.backtrack before
   | error -> reject error; Btype.backtrack before);
  ignore (Unix.alarm 0)

let run_part source =
  let run = function
    | Ptop_def items -> List.iter (run_item source) items
    | Ptop_dir d -> record ["phrase"; "#" ^ d.pdir_name.txt]; record ["rejection"; "a directive"]
  in
  match Parse.use_file (Lexing.from_string source) with
  | phrases -> List.iter run phrases
  | exception error -> record ["phrase"; source]; reject error

let run_program parts =
  Unix.dup2 (Unix.openfile "/dev/null" [O_RDONLY] 0) Unix.stdin;
  Sys.set_signal Sys.sigalrm (Signal_handle (fun _ -> raise Too_slow));
  Toploop.print_out_phrase := report;
  Toploop.max_printer_depth := 100_000;
  Toploop.max_printer_steps := 10_000_000;
  Lexer.handle_docstrings := false;
  List.iter run_part parts

let () =
  ignore (Warnings.parse_options false "-a");
  Warnings.parse_alert_option "-all";
  Clflags.color := Some Never;
  Toploop.set_paths ();
  Toploop.initialize_toplevel_env ();
  record ["done"];
  try
    while true do
      let parts = List.init (read_int ()) (fun _ -> really_input_string stdin (read_int ())) in
      match Unix.fork () with
      | 0 -> run_program parts; exit finished
      | child ->
        if snd (Unix.waitpid [] child) <> WEXITED finished then
          record ["rejection"; "it ended ocaml"];
        record ["done"]
    done
  with End_of_file -> ()
