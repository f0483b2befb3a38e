// The contract of stop.rs.

module Stop {
  export provides StopRequest, IsEverMade, StopRequest_is_requested, Unmade

  datatype StopRequest = StopRequest(isEverMade: bool)

  // Whether the caller makes the request at any time.
  predicate IsEverMade(request: StopRequest) { request.isEverMade }

  // Any two reads may differ, so no proof of termination can lean on them.
  method StopRequest_is_requested(request: StopRequest) returns (result: bool)
    ensures result ==> IsEverMade(request)
  {
    result := request.isEverMade;
  }

  // For running the translation.
  function method Unmade(): StopRequest { StopRequest(false) }
}
