// The contract of stop.rs.

module Stop {
  export provides StopRequest, IsEverMade, StopRequest_is_requested, AnyStop, Unmade

  datatype StopRequest = StopRequest(isEverMade: bool)

  // Whether the caller makes the request at any time.
  predicate IsEverMade(request: StopRequest) { request.isEverMade }

  // Any two reads may differ, so no proof of termination can lean on them.
  method StopRequest_is_requested(request: StopRequest) returns (result: bool)
    ensures result ==> IsEverMade(request)
  {
    result := request.isEverMade;
  }

  // For a worker that is not the first to end.
  method AnyStop() returns (request: StopRequest) { request := StopRequest(true); }

  // For running the translation.
  function method Unmade(): StopRequest { StopRequest(false) }
}
