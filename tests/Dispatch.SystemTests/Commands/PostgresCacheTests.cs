using Dispatch.App.Postgres;
using Dispatch.Domain.Input;

namespace Dispatch.SystemTests;

/// <summary>The rules of fetching. infra/test-install.sh fetches from the real sources.</summary>
public sealed class PostgresCacheTests : IDisposable
{
    private readonly ScratchFolder _folder = new();

    private string Folder => _folder.PathOf("dispatch/postgres");

    public void Dispose() => _folder.Dispose();

    [Fact]
    public async Task Commands_that_start_together_fetch_once()
    {
        var source = new Source(15);

        string[] found = await Task.WhenAll(Enumerable.Range(0, 4).Select(_ => GetAsync(null, source)));

        source.Fetches.ShouldBe(1);
        new PostgresCache(Folder, []).Binaries.ShouldBe(found.Distinct());
    }

    [Fact]
    public async Task A_database_gets_the_version_that_made_it_from_whichever_source_has_it()
    {
        Source[] sources = [new(15), new(17)];

        string first = await GetAsync(null, sources), second = await GetAsync(17, sources);

        second.ShouldNotBe(first);
        (await GetAsync(15)).ShouldBe(first);
        (await GetAsync(17)).ShouldBe(second);
        (await Should.ThrowAsync<BadInputException>(GetAsync(14, sources))).Message.ShouldContain("made by PostgreSQL 14");
    }

    [Fact]
    public async Task A_failed_or_too_old_copy_is_not_kept_and_each_cause_is_told()
    {
        var refusal = await Should.ThrowAsync<BadInputException>(GetAsync(null, new Source(15, "The line is down."), new Source(12)));

        refusal.Message.ShouldMatch("(?s)Run '.* install .*The line is down.*too old");
        Directory.GetDirectories(Folder).ShouldBeEmpty();
    }

    [Fact]
    public async Task What_a_killed_fetch_left_is_not_used_and_is_cleared()
    {
        string left = Path.Combine(Folder, "killed");
        await new Source(15).FetchAsync(left, left, null, TestContext.Current.CancellationToken);

        (await GetAsync(null, new Source(15))).ShouldNotStartWith(left);

        Directory.Exists(left).ShouldBeFalse();
    }

    [Fact]
    public void From_apt_come_only_the_missing_libraries_and_the_clients_own() => AptPostgres.Libraries("""
        Inst libc6 [2.36-9] (2.36-9+deb12u10 Debian:12.11/stable [amd64])
        Inst libxslt1.1 (1.1.35-1 Debian:12.11/stable [amd64])
        Inst ssl-cert (1.1.2 Debian:12.11/stable [all])
        Conf libc6 (2.36-9+deb12u10 Debian:12.11/stable [amd64])
        """).ShouldBe(["libxslt1.1", "libpq5"]);

    private Task<string> GetAsync(int? major, params Source[] sources) =>
        new PostgresCache(Folder, sources).FindOrFetchAsync(major, TestContext.Current.CancellationToken);

    private sealed class Source(int version, string failure = null) : IPostgresSource
    {
        public string Name => "test";

        public int Fetches { get; private set; }

        public async Task FetchAsync(string home, string scratch, int? major, CancellationToken cancellation)
        {
            Fetches++;
            const string Write = """mkdir -p "$0/bin"; cd "$0/bin"; printf '#!/bin/sh\necho %s.1' $1 | tee initdb >pg_ctl; chmod +x *""";
            await ChildProcess.RunAsync(["/bin/sh", "-ec", Write, home, $"{version}"], cancellation: cancellation);
            if (failure is not null)
            {
                throw new ToolFailedException(failure);
            }
        }
    }
}
