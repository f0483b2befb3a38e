-- Runs Lean's own LRAT checker on each pair of arguments: a DIMACS file with a clause a line, and a proof.
import Std.Tactic.BVDecide.LRAT
open Std.Sat Std.Tactic.BVDecide

def parseClause (line : String) : CNF.Clause Nat :=
  let literals := ((line.splitOn " ").map String.toInt!).filter (· != 0)
  literals.map fun literal => (literal.natAbs - 1, literal > 0)

def main : List String → IO Unit
  | formula :: proof :: rest => do
    let lines := (← IO.FS.lines formula).filter fun line => !line.startsWith "p"
    let isAccepted := LRAT.check (← LRAT.loadLRATProof proof) ⟨lines.map parseClause⟩
    IO.println s!"{if isAccepted then "accepted" else "refused"} {proof}"
    main rest
  | _ => pure ()
