#!/usr/bin/env bash
# Fails if the working tree is slower than a revision, allocates more, or finds larger sets.
set -euo pipefail
dotnet tool update DomSet.Gate --tool-path .tools ${DOMSET_VERSION:+--version "$DOMSET_VERSION"}
.tools/domset-gate revisions "${1:-origin/main}" . --project benchmarks --threshold 25 --summary "${GITHUB_STEP_SUMMARY:-gate.md}"
