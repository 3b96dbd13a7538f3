using Dispatch.Domain.Input;

namespace Dispatch.Roads.Tests;

public sealed class MapFileTests : IDisposable
{
    private readonly TinyMap _map = new TinyMap("a-b-c").Ways("ab bc");

    private string Cache => Path.Combine(_map.Folder, "cache");

    public void Dispose() => _map.Dispose();

    [Theory]
    [InlineData("", "it is empty")]
    [InlineData("id,lat,lon\nB1,35.7,51.4\n", "is not an OpenStreetMap .osm.pbf file")]
    [InlineData("<?xml version=\"1.0\"?><osm/>", "it is XML")]
    public void A_file_that_is_no_map_is_refused(string content, string cause)
    {
        string path = Path.Combine(_map.Folder, "other.osm.pbf");
        File.WriteAllText(path, content);
        Refusal(path).ShouldContain(cause);
    }

    [Fact]
    public void A_missing_file_and_a_folder_are_refused()
    {
        Refusal(Path.Combine(_map.Folder, "none.osm.pbf")).ShouldBe("no such file");
        Refusal(_map.Folder).ShouldContain("is a folder");
    }

    [Fact]
    public void A_map_with_no_road_is_refused()
    {
        using var park = new TinyMap("a-b").Ways("ab", "highway=footway");
        Refusal(park.Save()).ShouldContain("has no road");
    }

    [Fact]
    public void A_map_cut_at_any_byte_is_refused()
    {
        string path = _map.Save();
        byte[] whole = File.ReadAllBytes(path);
        for (int length = 16; length < whole.Length; length++)
        {
            File.WriteAllBytes(path, whole[..length]);
            Refusal(path).ShouldContain("cut short");
        }
    }

    [Fact]
    public async Task A_map_with_any_one_byte_damaged_is_refused_or_read_aright()
    {
        string path = _map.Save();
        byte[] whole = File.ReadAllBytes(path);
        var random = new Random(1);
        for (int at = 0; at < whole.Length; at++)
        {
            byte[] damaged = [.. whole];
            damaged[at] ^= (byte)random.Next(1, 256);
            File.WriteAllBytes(path, damaged);
            (await Record.ExceptionAsync(async () => (await MetresAsync(path, null)).ShouldBe(400)))?.ShouldBeOfType<BadInputException>();
        }
    }

    [Fact]
    public async Task A_map_with_plain_nodes_and_no_compression_is_read() =>
        (await MetresAsync(_map.Save(compressed: false), null)).ShouldBe(400);

    [Fact]
    public async Task The_cache_goes_by_content_and_not_by_name()
    {
        string path = _map.Save(), copy = Path.Combine(_map.Folder, "copy.osm.pbf");
        File.Copy(path, copy);
        await MetresAsync(path, Cache);
        var longAgo = new DateTime(2020, 1, 1, 0, 0, 0, DateTimeKind.Utc);
        Array.ForEach(Directory.GetFiles(Cache), file => File.SetLastWriteTimeUtc(file, longAgo));

        (await MetresAsync(copy, Cache)).ShouldBe(400);
        Directory.GetFiles(Cache).Select(File.GetLastWriteTimeUtc).ShouldBe([longAgo, longAgo]);
        (await MetresAsync(copy, Cache, "ab")).ShouldBe(200);

        using var rebuilt = new TinyMap("a   c\nd---e").Ways("adec");
        File.Copy(rebuilt.Save(), path, overwrite: true);
        (await MetresAsync(path, Cache)).ShouldBe(600);
    }

    [Fact]
    public async Task A_damaged_or_unwritable_cache_changes_nothing()
    {
        string path = _map.Save();
        await MetresAsync(path, Cache);
        foreach (string file in Directory.GetFiles(Cache))
        {
            File.WriteAllBytes(file, [.. File.ReadAllBytes(file).Select((value, at) => at > 36 ? (byte)7 : value)]);
        }

        (await MetresAsync(path, Cache)).ShouldBe(400);
        (await MetresAsync(path, Path.Combine(path, "under-a-file"))).ShouldBe(400);
    }

    private async Task<int> MetresAsync(string path, string? cache, string marks = "ac") =>
        (await RoadMap.Open(path, cache).TravelAsync(_map.Places(marks), TestContext.Current.CancellationToken)).Travel.Metres(0, 1);

    private static string Refusal(string path)
    {
        var fault = Should.Throw<BadInputException>(() => RoadMap.Open(path)).Faults.ShouldHaveSingleItem();
        fault.Place.ShouldBe(path);
        return fault.Cause;
    }
}
