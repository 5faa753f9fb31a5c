# Made up. A round as version 1 stores it: every later release must open this file whole.
format: rsm-round
version: 1
market:
  - student-form.csv
  - labs.csv
leftLayout: ranks
unranked: unacceptable
nameColumn:
  - Your name
skipColumn:
  - Timestamp
keepLast: true
ties: separate-lotteries
seed: 7
errors: shifts
maxDistance: 3
decay: '0.5'
prefer: egalitarian
timeLimit: 60
checksums:
  labs.csv: c4555bd56f6d97afc53fe0ffddf1caea7e474b51eca7c106af8a44489e49be31
