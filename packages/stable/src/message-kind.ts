/**
 * What a {@link Message} is about, in any of rsm's packages. A kind keeps its name. A later release may add kinds, so give a
 * `switch` a default.
 */
export type MessageKind =
  // Any call
  /** An argument is malformed, or is the wrong kind of market. */
  | 'bad-input'
  /** Something could mean two things, and no narrower kind says what. */
  | 'ambiguous'
  /** The call cannot do what was asked. */
  | 'unsupported'
  /** No matching of the kind asked for exists. */
  | 'no-matching'
  /** The input is past a stated limit. */
  | 'too-large'
  /** The call was given a rule that it does not honour. `values` names the rule. */
  | 'ignored-rule'
  /** An option has no effect on this round. */
  | 'no-effect'
  /** There are more problems than are shown. */
  | 'more'
  // A market
  /** A name is not in the market. */
  | 'unknown-name'
  /** A name is on both sides, and nothing says which is meant. */
  | 'name-on-both-sides'
  /** A list holds one choice twice. */
  | 'repeated-choice'
  /** Choices were dropped, because they do not list their chooser. */
  | 'one-sided'
  /** One side ranks nobody, so nobody can be placed. */
  | 'no-lists'
  /** No two list each other, which suggests a misreading. */
  | 'nobody-placed'
  /** A team or a couple is malformed. */
  | 'bad-party'
  /** A team has no place that could take all its members. */
  | 'no-shared-choice'
  /** A limit is malformed. */
  | 'bad-limit'
  /** No longer given, since the left side may have minimums. */
  | 'left-minimums'
  /** A minimum is above its capacity. */
  | 'minimum-over-capacity'
  /** A project has no supervisor. */
  | 'missing-supervisor'
  /** Projects have lists, although their supervisors do the ranking. */
  | 'lists-beside-supervisors'
  /** This market cannot take a table of supervisors. */
  | 'unfit-supervisors'
  /** Roommates have capacities, minimums or priorities. */
  | 'unfit-for-group'
  /** Roommates were asked for, but the market has two sides. */
  | 'not-a-group'
  // A file
  /** The round names a file that was not given. */
  | 'missing-file'
  /** A file holds nothing. */
  | 'empty-file'
  /** A workbook, or a round's copy of a file, cannot be opened. */
  | 'damaged-file'
  /** A file is not in the encoding that was expected. */
  | 'encoding'
  /** A file is not valid CSV, JSON, YAML or market text. */
  | 'syntax'
  /** A table was expected. */
  | 'not-a-table'
  /** A market was expected. */
  | 'not-a-market'
  /** A saved round was expected. */
  | 'not-a-round'
  /** A certificate was expected. */
  | 'not-a-certificate'
  /** The file is in a text format for couples, which is not read. */
  | 'couples-text'
  /** None of a file's pairs is in the market. */
  | 'wrong-file'
  /** The format to write cannot hold this market. */
  | 'unfit-format'
  /** A map has a field that is not known. */
  | 'unknown-field'
  /** A map or a row lacks a field that it needs. */
  | 'missing-field'
  /** A map has one key twice. */
  | 'repeated-key'
  /** An agent is given a capacity, minimum or supervisor twice. */
  | 'repeated-value'
  /** A value is of the wrong type. */
  | 'bad-value'
  /** A number was expected, or one could be read in two ways. */
  | 'bad-number'
  // A table's faults
  /** One table was given, and nothing says who is on the other side. */
  | 'one-table'
  /** No row has the headings that are needed. */
  | 'no-header'
  /** A cell stands under no heading. */
  | 'no-heading'
  /** No row follows the header. */
  | 'no-rows'
  /** No column holds choices. */
  | 'no-choices'
  /** The table fits no layout, or not the one that was set. */
  | 'no-layout'
  /** Each agent has a column, so a rule for a column cannot apply. */
  | 'turned-table'
  /** A rule for a column is malformed, or does not fit its table. */
  | 'bad-rule'
  /** A rule or a limit names a column that is not there. */
  | 'unknown-column'
  /** Two columns have one heading. */
  | 'repeated-heading'
  /** An agent has several rows or files. */
  | 'repeated-name'
  /** A row has no name. */
  | 'missing-name'
  /** Some rows have no priority, and so come last. */
  | 'missing-priority'
  /** An agent has no capacity, and so has one seat. */
  | 'missing-capacity'
  /** Most or all capacities are missing. */
  | 'missing-capacities'
  /** A table of capacities replaces those in the market. */
  | 'capacities-twice'
  /** A cell in a column of ticks is no tick. */
  | 'bad-tick'
  /** One of a couple's two rows lacks a choice where the other has one. */
  | 'uneven-couple'
  /** A cell shows that its formula failed. */
  | 'error-cell'
  /** A workbook holds a formula without its value. */
  | 'uncomputed-formula'
  // Questions about a table
  /** The table can be read in several ways. */
  | 'which-reading'
  /** Several layouts fit. */
  | 'which-layout'
  /** Numbers could be scores or ranks. */
  | 'which-scale'
  /** A column could have several roles. */
  | 'which-role'
  /** Several of a form's questions could be the ranking. */
  | 'which-question'
  /** It is unclear which column holds the capacities. */
  | 'which-capacity'
  /** It is unclear which columns hold a matching. */
  | 'which-columns'
  /** A number could be a capacity or a first choice. */
  | 'which-number'
  /** A date could begin with the day or with the month. */
  | 'which-date-order'
  /** It is unclear which sheets hold the two sides. */
  | 'which-sheets'
  /** It is unclear whose list a file holds. */
  | 'which-file'
  /** The table can be read, but the result looks like a misreading. */
  | 'implausible'
  /** It is unclear how the columns of a name are to be joined. */
  | 'joined-names'
  /** Two names look like spellings of one. */
  | 'like-names'
  /** A name may be a misspelling of another. */
  | 'maybe-misspelt'
  /** A choice may mean "no answer". */
  | 'maybe-no-answer'
  /** Two rows may be one person. */
  | 'maybe-one-person'
  /** A formula is faulty, or cannot be worked out for some pair. */
  | 'bad-formula'
  /** An agent has no row in a joined table. */
  | 'missing-from-join'
  /** A column of teams seems to name friends. */
  | 'maybe-friends'
  /** Friends who name each other cannot be placed together. */
  | 'friends-parted'
  /** Two who are kept apart are in different sections of one place. */
  | 'same-place'
  /** A rule names a place, and must name one of its sections. */
  | 'which-section'
  /** A pinned pair is one that a formula does not allow. */
  | 'pin-against-rule'
  /** A formula allows none of a place's applicants. */
  | 'nobody-allowed'
  /** Some errors are not counted, since no true figure can be given for them. */
  | 'no-risk'
  /** A column that was not read may hold teams. */
  | 'maybe-teams'
  /** A score of 0 counts as acceptable, but may mean "no". */
  | 'zero-score'
  /** Two scores differ only by a computer's rounding. */
  | 'noisy-scores'
  /** The two sides may have been given the wrong way round. */
  | 'sides-exchanged'
  // What a reading assumed or left out
  /** A row was taken for the header. */
  | 'assumed-header'
  /** A row was taken for a title. */
  | 'assumed-title'
  /** Some numbers were taken for capacities. */
  | 'assumed-capacities'
  /** A table that could be either way round was read by its rows. */
  | 'assumed-direction'
  /** A row that may only sum up was read as an agent. */
  | 'summary-row'
  /** Hidden rows or columns were read. */
  | 'hidden-cells'
  /** A merged cell's number counts in each row and column that it covers. */
  | 'merged-number'
  /** An agent's later row replaced an earlier one. */
  | 'replaced-row'
  /** An entry of a list was left out. */
  | 'dropped-entry'
  /** A row was left out. */
  | 'unread-row'
  /** A column would be lost. */
  | 'unread-column'
  /** A column holds names, but was not read. */
  | 'unread-names'
  /** Some of a workbook's sheets were not read. */
  | 'unread-sheets'
  // Errors in the lists
  /** An error does not fit the lists. */
  | 'bad-error-entry'
  /** An error has no weight. */
  | 'missing-weight'
  /** One file holds errors of several models. */
  | 'mixed-models'
  /** Weighted errors were expected, but these are independent doubts. */
  | 'independent-errors'
  /** An error may name what a withdrawal, a pin or a forbidden pair has removed. */
  | 'errors-after-rules'
  /** Weights were rounded, so the probabilities are not exact. */
  | 'rounded-weights'
  // A round's rules
  /** A field of a round is unknown, or has a wrong value. */
  | 'bad-field'
  /** A saved round has no version, or a later one. */
  | 'round-version'
  /** A file has changed since the round was saved. */
  | 'changed-file'
  /** A file differs from the round's own copy of it. */
  | 'stale-copy'
  /** Two things that were asked for cannot be combined. */
  | 'unfit-combination'
  /** Two rules contradict each other. */
  | 'contradiction'
  /** A pinned pair do not list each other. */
  | 'unlisted-pin'
  /** The agent that was asked about has withdrawn. */
  | 'withdrawn'
  /** The round has no published result. */
  | 'not-published'
  /** The log has no change of that number. */
  | 'no-such-change'
  /** The published pairs do not fit the round as it now stands. */
  | 'unfit-publication'
  /** A late change cost others their place, or gave them a worse one. `values` names them. */
  | 'bystanders'
  /** A name in the files was taken for a published one, under another spelling. */
  | 'renamed'
  /** A log of changes has no stored result, and the rules for it have been corrected since. */
  | 'no-stored-result'
  /** A rule names someone who has withdrawn, or whose row is gone, and so no longer holds. */
  | 'lapsed-rule'
  /** A converted market lacks the round's rules, or a listing, a proof or a simulation lacks its last resorts. */
  | 'rules-left-out'
  /** A converted market lacks its vetoes. */
  | 'vetoes-left-out'
  // A result
  /** A given matching is past a capacity or a limit, or parts a team. */
  | 'invalid-matching'
  /** A given matching goes against a withdrawal, a pin or a forbidden pair. */
  | 'breaks-a-rule'
  /** A given matching is not stable. */
  | 'unstable'
  /** No strongly stable or super-stable matching exists. */
  | 'no-such-matching'
  /** The roommates have no stable pairing. */
  | 'odd-rings'
  /** A right agent stays open with fewer than its minimum. */
  | 'below-minimum'
  /** Someone is placed where one of the two gave a score of 0. */
  | 'placed-at-zero'
  /** The time limit or a request to stop ended the work. */
  | 'cut-short'
  /** The matching may not be the best. */
  | 'not-proven'
  /** A proof was asked for, but the market is too large for one. */
  | 'too-large-to-prove'
  /** Counting or listing the stable matchings ran out of steps. */
  | 'out-of-budget'
  // What a report or the app says
  /** A warning that the caller gave to a report. */
  | 'given'
  /** What keeping the ties has gained. */
  | 'ties-kept'
  /** What keeping the ties would gain. */
  | 'keep-ties'
  /** The app broke off its solver. */
  | 'stopped'
  /** The app's solver failed. */
  | 'crash'
  /** The app met a fault in rsm itself. */
  | 'fault';
