import Std.Tactic.BVDecide

/-! Goals that a search without learning can prove, under each of Lean's settings for the solver. -/

example (x y : BitVec 8) : (x &&& y) + (x ||| y) = x + y := by bv_decide
example (x y : BitVec 4) : x * (y + 1) = y * x + x := by bv_decide (binaryProofs := false)
example (x y : BitVec 4) : x / y * y + x % y = x := by bv_decide (trimProofs := false)
example (x y z : BitVec 4) : x - (y + z) = x - z - y := by bv_decide (solverMode := .default)
example (x y z : BitVec 4) (h : x < y) (k : y < z) : x + 1 < z := by
  bv_decide (solverMode := .counterexample)

/--
error: The prover found a counterexample, consider the following assignment:
x = 171#8
-/
#guard_msgs in
example (x : BitVec 8) : x * 3 ≠ 1 := by bv_decide (solverMode := .counterexample)
