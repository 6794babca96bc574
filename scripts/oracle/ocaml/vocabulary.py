"""The names that random programs use, each with its type."""

from ..types import Type
from .types import parse


def signatures(table: str) -> list[tuple[str, Type]]:
    rows = (line.split(" : ") for line in table.strip().splitlines())
    return [(name, parse(type)) for names, type in rows for name in names.split()]


# A variable 'e stands for a type that can be compared.
TOTAL: list[tuple[str, Type]] = signatures("""
+ + + - - * * land lor lxor max min : int -> int -> int
succ pred abs lnot : int -> int
+. -. *. /. : float -> float -> float
sqrt floor abs_float : float -> float
float_of_int : int -> float
= = <> < <= > >= : 'e -> 'e -> bool
== != : int -> int -> bool
compare : 'e -> 'e -> int
min max : 'e -> 'e -> 'e
&& && || || : bool -> bool -> bool
not : bool -> bool
^ ^ : string -> string -> string
string_of_int : int -> string
string_of_bool : bool -> string
String.length : string -> int
String.uppercase_ascii String.trim : string -> string
String.concat : string -> string list -> string
Char.code : char -> int
Char.uppercase_ascii : char -> char
int_of_string_opt : string -> int option
ignore : 'a -> unit
fst : 'a * 'b -> 'a
snd : 'a * 'b -> 'b
|> : 'a -> ('a -> 'b) -> 'b
@@ : ('a -> 'b) -> 'a -> 'b
@ : 'a list -> 'a list -> 'a list
List.length : 'a list -> int
List.rev : 'a list -> 'a list
List.map : ('a -> 'b) -> 'a list -> 'b list
List.filter : ('a -> bool) -> 'a list -> 'a list
List.exists List.for_all : ('a -> bool) -> 'a list -> bool
List.mem : 'e -> 'e list -> bool
List.sort : ('a -> 'a -> int) -> 'a list -> 'a list
List.fold_left : ('a -> 'b -> 'a) -> 'a -> 'b list -> 'a
List.fold_right : ('a -> 'b -> 'b) -> 'a list -> 'b -> 'b
Option.map : ('a -> 'b) -> 'a option -> 'b option
""")
RAISING: list[tuple[str, Type]] = signatures("""
/ mod : int -> int -> int
int_of_string : string -> int
List.hd : 'a list -> 'a
List.tl : 'a list -> 'a list
List.assoc : 'e -> ('e * 'a) list -> 'a
List.map2 : ('a -> 'b -> 'c) -> 'a list -> 'b list -> 'c list
String.sub : string -> int -> int -> string
""")
EFFECTFUL: list[tuple[str, Type]] = signatures("""
print_int : int -> unit
print_string print_endline : string -> unit
print_char : char -> unit
print_newline : unit -> unit
incr decr : int ref -> unit
:= : 'a ref -> 'a -> unit
List.iter : ('a -> unit) -> 'a list -> unit
""")
# A program may give these a new meaning. Its loops and recursions count down without them.
REDEFINABLE: list[tuple[str, Type]] = signatures("""
+ * lxor max +| *| **| @| % |>> <+> $ : int -> int -> int
^ ^^ : string -> string -> string
|| =? : bool -> bool -> bool
succ abs : int -> int
not : bool -> bool
""")
# Polymorphic definitions that a program may start with.
GIVEN: list[tuple[str, str, str]] = [
    ("twice", "('a -> 'a) -> 'a -> 'a", "let twice f x = f (f x)"),
    (">>", "('a -> 'b) -> ('b -> 'c) -> 'a -> 'c", "let ( >> ) f g = fun x -> g (f x)"),
    ("flip", "('a -> 'b -> 'c) -> 'b -> 'a -> 'c", "let flip f x y = f y x"),
    ("first", "'a -> 'b -> 'a", "let first x _ = x"),
    ("uncurry", "('a -> 'b -> 'c) -> 'a * 'b -> 'c", "let uncurry f (x, y) = f x y"),
    (
        "map",
        "('a -> 'b) -> 'a list -> 'b list",
        "let rec map f = function [] -> [] | h :: t -> f h :: map f t",
    ),
]
