#!/bin/sh
# Packs the committed project from a clone by git URL, and uses the packages as a new user would, outside any checkout.
#
#     tools/check_packages.sh [GIT_URL]
set -eu

url=${1:-"file://$(git -C "$(dirname "$0")" rev-parse --show-toplevel)"}
work=$(mktemp -d)
cache=$(dotnet nuget locals global-packages --list | sed 's/^global-packages: //')
# A version of its own, so that no package of an earlier run can stand in for this one's.
version="0.0.0-check$(date +%s)p$$"
trap 'rm -rf "$work" "$cache"/collusivemodels.*/"$version"' EXIT
fail() { echo "check_packages: $1" >&2; exit 1; }

git clone --quiet --depth 1 "$url" "$work/clone"
# The ordinary build runs the analysers.
dotnet pack "$work/clone/CollusiveModels.sln" --output "$work/feed" --verbosity quiet -p:Version="$version" -p:RunAnalyzers=false
mkdir "$work/user"
cp "$work/clone/models/games/table3.json" "$work/clone/tools/check_game.py" "$work/user"
rm -rf "$work/clone"
cd "$work/user"

for library in Modeling Solvers Ampl OrTools Games; do
    python3 -m zipfile --list "$work/feed/CollusiveModels.$library.$version.nupkg" | grep "CollusiveModels.$library.xml" > /dev/null ||
        fail "the package CollusiveModels.$library has no XML documentation"
done

one_platform() {
    [ "$(find "$1" -name 'google-ortools-native.*' -not -name '*.pdb' | wc -l)" -eq 1 ] ||
        fail "$2 does not hold exactly one platform's native libraries"
}

dotnet tool install CollusiveModels.Cli --version "$version" --source "$work/feed" --tool-path tool > /dev/null
one_platform tool "the installed tool"
tool/collusive solve table3.json --json --report report.html > result.json
python3 check_game.py table3.json < result.json
grep -q '"logObjective": 28\.580' result.json && grep -q globally-optimal result.json || fail "the installed tool did not prove Table 3"
grep -q '<svg' report.html || fail "the installed tool drew no report"

cat > script.cs <<SCRIPT
#:package CollusiveModels.Games@$version
#:property RestoreAdditionalProjectSources=$work/feed
#:property PublishAot=false
using CollusiveModels;
using CollusiveModels.Games;
using CollusiveModels.Solvers;

var model = new Model("monopoly");
var q = model.Variable("q").AtLeast(0);
model.Maximize((40 - 0.08 * q - 16) * q);
Console.WriteLine(\$"{model.Solve()[q]:F0} {GameFile.Read("table3.json").Solve().Status}");
SCRIPT
answer=$(dotnet run script.cs --artifacts-path "$work/script")
[ "$answer" = "150 GloballyOptimal" ] || fail "the lone script printed: $answer"
one_platform "$work/script" "the lone script's build"
echo "check_packages: the installed tool and a lone script both work"
