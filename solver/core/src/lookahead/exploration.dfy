// What holds of a paused search. A model that it finds gives values to |exploration.units| variables.

predicate CanExplore(index: Index, exploration: Exploration) {
  && index.variable_count <= |exploration.units| <= MAX_VARIABLES
  && AreNames(index, exploration.residual.names)
  && ListsBelow(exploration.residual.lists, |exploration.residual.names|)
  && ValidBatch(exploration.batch, |exploration.residual.names|) && exploration.batch.nodes == []
  && (Extensible(index, []) ==> Models(exploration.model, exploration.residual.lists))
}

// It has the whole tree to itself.
predicate Exploring(index: Index, exploration: Exploration) {
  CanExplore(index, exploration) && (Extensible(index, []) ==> SomeNodeAgrees(exploration.model, exploration.stack))
}
