using System.Xml.Linq;

namespace Dispatch.SystemTests;

public sealed class TerminalTests
{
    [Fact]
    public async Task The_version_is_the_release_s()
    {
        string release = XDocument.Load(Repository.PathOf("Directory.Build.props")).Descendants("Version").Single().Value;

        (await DispatchProcess.RunAsync("--version")).ShouldBe((0, release, ""));
    }

    [Fact]
    public Task A_pipe_gets_no_escapes_and_may_close_early() => Shell.RunAsync(["""
        TERM=xterm dispatch plan samples/scenario.json --seconds 0.1 2>&1 | cat >piped
        grep -q 'Ambush loss' piped
        test "$(grep -c $'\e' piped)" = 0
        dispatch plan samples/scenario.json --seconds 0.1 2>&1 | true
        """]);
}
