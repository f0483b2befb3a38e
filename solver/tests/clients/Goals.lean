import Std.Tactic.BVDecide

/-!
Bit-vector goals that reach the SAT solver. Lean checks the certificate of each true one.
Each false one has exactly one counterexample, which the message must show.
-/

-- One goal at a time, so that they can be timed.
set_option Elab.async false

macro "by_sat" : tactic => `(tactic| bv_decide (timeout := 600))

/-! Identities of arithmetic and logic -/

example (x y : BitVec 64) : (x &&& y) + (x ||| y) = x + y := by by_sat
example (x y : BitVec 64) : (x ^^^ y) + ((x &&& y) <<< 1) = x + y := by by_sat
example (x y : BitVec 64) : x - y = (x ^^^ y) - ((~~~x &&& y) <<< 1) := by by_sat
example (x y z : BitVec 32) : x + y + z = x + (y + z) := by by_sat
example (x y z : BitVec 64) : x - (y + z) = x - z - y := by by_sat
example (a b c d : BitVec 16) : a + b + (c + d) = a + c + (d + b) := by by_sat
example (x y z : BitVec 32) :
    (x ^^^ y ^^^ z) + ((x &&& y ||| x &&& z ||| y &&& z) <<< 1) = x + y + z := by by_sat
example (x y : BitVec 32) :
    (x &&& y) + ((x ^^^ y) >>> 1) = ((x.setWidth 33 + y.setWidth 33) >>> 1).setWidth 32 := by
  by_sat

/-! Comparisons and overflow -/

example (x y z : BitVec 64) (h : x < y) (k : y < z) : x + 1 < z := by by_sat
example (x y : BitVec 64) :
    x.slt y = ((x - y) ^^^ ((x ^^^ y) &&& ((x - y) ^^^ x))).msb := by by_sat
example (x y : BitVec 64) : x.saddOverflow y = ((x + y ^^^ x) &&& (x + y ^^^ y)).msb := by by_sat
example (x y : BitVec 32) :
    (if x < y then x else y) + (if x < y then y else x) = x + y := by by_sat
example (x : BitVec 64) : (x ^^^ x.sshiftRight 63) - x.sshiftRight 63 = x.abs := by by_sat
example (x lo hi : BitVec 32) (h : lo ≤ hi) : (lo ≤ x ∧ x ≤ hi) ↔ x - lo ≤ hi - lo := by by_sat

/-! Shifts by a variable -/

example (x y s : BitVec 16) : (x + y) <<< s = x <<< s + y <<< s := by by_sat
example (x s t : BitVec 32) : x <<< s <<< t = x <<< t <<< s := by by_sat
example (x s : BitVec 64) : (x <<< s) >>> s = x &&& (BitVec.allOnes 64 >>> s) := by by_sat
example (x s : BitVec 16) : x * (1#16 <<< s) = x <<< s := by by_sat

/-! Multiplication and division -/

example (x y : BitVec 6) : x * (y + 1) = y * x + x := by by_sat
example (x y z : BitVec 5) : x * (y + z) = x * y + x * z := by by_sat
example (x y z : BitVec 5) : x * y * z = x * (y * z) := by by_sat
example (x y : BitVec 7) : (x + y) * (x - y) = x * x - y * y := by by_sat
example (x : BitVec 32) : x * 10 = x <<< 3 + x <<< 1 := by by_sat
example (x : BitVec 16) : x * 27 = x <<< 5 - x <<< 2 - x := by by_sat
example (x y : BitVec 7) : x / y * y + x % y = x := by by_sat
example (x y : BitVec 16) (h : y ≠ 0) : x % y < y := by by_sat
example (x : BitVec 16) : x / 3 = ((x.setWidth 34 * 0xAAAB) >>> 17).setWidth 16 := by by_sat
example (x : BitVec 32) : x.sdiv 8 = (x + (x.sshiftRight 31 >>> 29)).sshiftRight 3 := by by_sat

/-! Two programs for one function -/

def countSlowly (x : BitVec 32) : Nat → BitVec 32
  | 0 => 0
  | n + 1 => countSlowly x n + (x >>> n &&& 1)

def countQuickly (x : BitVec 32) : BitVec 32 :=
  let x := x - (x >>> 1 &&& 0x55555555)
  let x := (x &&& 0x33333333) + (x >>> 2 &&& 0x33333333)
  let x := (x + x >>> 4) &&& 0x0F0F0F0F
  let x := x + x >>> 8
  (x + x >>> 16) &&& 0x3F

def parity (x : BitVec 32) : BitVec 32 :=
  let x := x ^^^ x >>> 16
  let x := x ^^^ x >>> 8
  let x := x ^^^ x >>> 4
  let x := x ^^^ x >>> 2
  (x ^^^ x >>> 1) &&& 1

def xorshift (x : BitVec 32) : BitVec 32 :=
  let x := x ^^^ x <<< 13
  let x := x ^^^ x >>> 17
  x ^^^ x <<< 5

def mix (x key : BitVec 32) : BitVec 32 := (x <<< 4 ^^^ x >>> 5) + x ^^^ key

example (x : BitVec 32) : countQuickly x = countSlowly x 32 := by
  simp only [countQuickly, countSlowly]; by_sat
example (x : BitVec 32) (h : x ≠ 0) : countQuickly (x &&& (x - 1)) + 1 = countQuickly x := by
  simp only [countQuickly]; by_sat
example (x : BitVec 32) : parity x = countQuickly x &&& 1 := by
  simp only [parity, countQuickly]; by_sat
example (x y : BitVec 32) (h : xorshift x = xorshift y) : x = y := by
  simp only [xorshift] at h; by_sat
example (x y : BitVec 32) : xorshift (x ^^^ y) = xorshift x ^^^ xorshift y := by
  simp only [xorshift]; by_sat
example (a b c d k l : BitVec 32) (h : c = a + mix b k) (i : d = b + mix c l) :
    c - mix (d - mix c l) k = a := by
  simp only [mix] at *; by_sat

/-! False goals -/

/--
error: The prover found a counterexample, consider the following assignment:
x = 2147483648#32
-/
#guard_msgs in
example (x : BitVec 32) (h : x ≠ 0) : -x ≠ x := by by_sat

/--
error: The prover found a counterexample, consider the following assignment:
x = 18446744073709551615#64
-/
#guard_msgs in
example (x : BitVec 64) : x < x + 1 := by by_sat

/--
error: The prover found a counterexample, consider the following assignment:
x = 244002641#32
-/
#guard_msgs in
example (x : BitVec 32) : x * 0x9E3779B1 ≠ 1 := by by_sat

/--
error: The prover found a counterexample, consider the following assignment:
x = 1#32
-/
#guard_msgs in
example (x : BitVec 32) : xorshift (xorshift x) ≠ 67634689 := by
  simp only [xorshift]; by_sat

/--
error: The prover found a counterexample, consider the following assignment:
x = 4294967295#32
-/
#guard_msgs in
example (x : BitVec 32) : countQuickly x < 32 := by
  simp only [countQuickly]; by_sat

/--
error: The prover found a counterexample, consider the following assignment:
x = 3001#12
y = 4093#12
-/
#guard_msgs in
example (x y : BitVec 12) (h : x < y) : x.setWidth 24 * y.setWidth 24 ≠ 3001 * 4093 := by by_sat

/--
error: The prover found a counterexample, consider the following assignment:
x = 40009#16
y = 60013#16
-/
#guard_msgs in
example (x y : BitVec 16) (h : x < y) : x.setWidth 32 * y.setWidth 32 ≠ 40009 * 60013 := by by_sat

/--
error: The prover found a counterexample, consider the following assignment:
x = 54321#16
-/
#guard_msgs in
example (x : BitVec 16) (h : x % 251 = 105) : x % 263 ≠ 143 := by by_sat
