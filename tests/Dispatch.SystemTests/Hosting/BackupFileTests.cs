using System.IO.Compression;
using System.Text;
using Dispatch.App.Postgres;
using Dispatch.Domain.Input;
using Dispatch.Platform.Storage;

namespace Dispatch.SystemTests;

public sealed class BackupFileTests(Servers servers) : IDisposable
{
    // In the shape that pg_dump 18 gives it.
    private const string Script = """
        \restrict AbC123
        SET statement_timeout = 0;
        SET transaction_timeout = 0;
        CREATE SCHEMA intake;
        CREATE TABLE intake.notes (note text NOT NULL, number integer NOT NULL);
        COPY intake.notes (note, number) FROM stdin;
        SET transaction_timeout = 0;	1
        شعبه\n\\.	2
        \.

        ALTER TABLE intake.notes ADD PRIMARY KEY (number);
        -- PostgreSQL database dump complete

        \unrestrict AbC123

        """;

    private readonly ScratchFolder _folder = new();

    private static CancellationToken Cancellation => TestContext.Current.CancellationToken;

    public void Dispose() => _folder.Dispose();

    [Fact]
    public async Task What_a_newer_pg_dump_wrote_restores_whole_and_no_part_of_a_cut_or_damaged_file_does()
    {
        await using var store = await Store.OpenAsync(await servers.NewDatabaseAsync(), Cancellation);
        async Task RestoreAsync(byte[] content)
        {
            await File.WriteAllBytesAsync(_folder.PathOf("backup"), content, Cancellation);
            await Backups.RestoreAsync(store, _folder.PathOf("backup"), Cancellation);
        }

        byte[] whole = Compress(Script), wrongSum = Compress(Script);
        wrongSum[^6] ^= 1;
        string[] cutBefore = ["\t2", "\\.\n\nALTER", "ALTER", "-- PostgreSQL"];
        var cut = cutBefore.Select(text => Compress(Script[..Script.IndexOf(text, StringComparison.Ordinal)]));
        foreach (byte[] bad in cut.Concat([whole[..(whole.Length / 2)], wrongSum, "PGDMP"u8.ToArray()]))
        {
            await Should.ThrowAsync<BadInputException>(() => RestoreAsync(bad));
            (await store.Database.ScalarAsync("select to_regnamespace('intake') is null", [], Cancellation)).ShouldBe(true);
        }

        await RestoreAsync(whole);

        (await store.Database.RowsAsync("select note from intake.notes order by number", [], row => row.GetString(0), Cancellation))
            .ShouldBe(["SET transaction_timeout = 0;", "شعبه\n\\."]);
    }

    private static byte[] Compress(string script)
    {
        using var packed = new MemoryStream();
        using (var packer = new GZipStream(packed, CompressionLevel.Optimal))
        {
            packer.Write(Encoding.UTF8.GetBytes(script));
        }

        return packed.ToArray();
    }
}
