// Dafny's 1676: a sequence or a branch takes the element type of one of its parts, unchecked.

lemma IsByte(byte: u8) ensures byte <= 255 {}
lemma IsEven(even: Even) ensures even.x % 2 == 0 {}

lemma Updated(bytes: seq<u8>)
  requires bytes != []
{
  IsByte(bytes[0 := 255][0]);
  // With `255` as `256`: subset
}

lemma UpdatedWithASum(bytes: seq<u8>, byte: u8)
  requires bytes != [] && byte == 200
{
  IsByte(bytes[0 := byte + 55][0]);
  // With `55` as `byte`: subset
}

lemma Extended(bytes: seq<u8>, byte: u8)
  requires byte == 200
{
  IsByte((bytes + [byte + 55])[|bytes|]);
  // With `55` as `byte`: subset
}

lemma InABranch(bytes: seq<u8>, byte: u8)
  requires bytes == [] && byte == 200
{
  IsByte((if bytes != [] then bytes else [byte + 55])[0]);
  // With `55` as `byte`: subset
}

lemma InAVariant(bytes: seq<Option<u8>>)
  requires bytes != []
{
  IsByte(bytes[0 := Some(255)][0].value);
  // With `255` as `256`: subset
}

lemma InANestedSequence(rows: seq<seq<u8>>)
  requires rows != []
{
  IsByte(rows[0 := [255]][0][0]);
  // With `255` as `256`: subset
}

lemma Length(bytes: seq<u8>)
  requires |bytes| == 256
{
  IsByte(|bytes[1..]|);
  // With `1..` as `0..`: subset
}

lemma ByteBeforeIntegers(byte: u8, numbers: seq<int>)
  requires numbers == [255, 256]
{
  IsByte(([byte] + numbers)[1]);
  // With `[1]` as `[2]`: subset
}

lemma BytesOrIntegers(byte: u8, numbers: seq<int>)
  requires numbers == [255, 256]
{
  IsByte((if numbers == [] then [byte] else numbers)[0]);
  // With `)[0]` as `)[1]`: subset
}

lemma ByteAmongIntegers(byte: u8, numbers: seq<int>)
  requires numbers == [255, 256]
{
  IsByte((numbers[..0] + [byte] + numbers)[1]);
  // With `[1]` as `[2]`: subset
}

lemma SumsAsIntegers(byte: u8)
  requires byte == 0
{
  IsByte([byte + byte][0 := 255][0]);
  // With `255` as `256`: subset
}

lemma LiteralsAsIntegers(number: int)
  requires number == 255
{
  IsByte([0][0 := number][0]);
  // With `number]` as `number + 1]`: subset
}

lemma SumBeforeIntegers(byte: u8, numbers: seq<int>)
  requires numbers == [255, 256] && byte == 0
{
  IsByte(([byte + byte] + numbers)[1]);
  // With `[1]` as `[2]`: subset
}

lemma NothingBeforeIntegers(numbers: seq<int>)
  requires numbers == [255, 256]
{
  IsByte(([] + numbers)[0]);
  // With `[0]` as `[1]`: subset
}

lemma NothingOrIntegers(numbers: seq<int>)
  requires numbers == [255, 256]
{
  IsByte((if numbers == [] then [] else numbers)[0]);
  // With `[0]` as `[1]`: subset
}

lemma NestedNothing(rows: seq<seq<int>>)
  requires rows == [[255, 256]]
{
  IsByte(([[]] + rows)[1][0]);
  // With `[0]` as `[1]`: subset
}

lemma ByteOrInteger(byte: u8, number: int)
  requires number == 255 && byte == 0
{
  IsByte([if byte == 1 then byte + byte else number][0]);
  // With `number]` as `number + 1]`: subset
}

lemma UpdatedWithAStruct(evens: seq<Even>)
  requires evens != []
{
  IsEven(evens[0 := Even(2)][0]);
  // With `2` as `1`: subset
}

lemma StructInABranch(even: Option<Even>)
  requires even.None?
{
  IsEven((if even.Some? then even else Some(Even(2))).value);
  // With `2` as `1`: subset
}
