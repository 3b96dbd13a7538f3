using System.Buffers.Binary;
using System.Security.Cryptography;
using System.Text;

namespace Dispatch.Publishing.Planning.Decisions;

/// <summary>The secret behind a commitment. It is kept out of the stream until it is revealed.</summary>
/// <param name="Id">The planning.</param>
internal sealed record DrawSecret(Guid Id, string Secret);

/// <summary>
/// A draw that can be checked afterwards. The secret is fixed before the lottery is seen, and the lottery is made without the secret,
/// so neither Publishing nor Risk can steer the result.
/// </summary>
internal static class Draw
{
    public static string NewSecret() => Convert.ToHexStringLower(RandomNumberGenerator.GetBytes(32));

    public static string CommitmentTo(string secret) => Convert.ToHexStringLower(SHA256.HashData(Convert.FromHexString(secret)));

    /// <summary>The seed of a change's own draws. A preview and its move share one. It does not reveal the secret.</summary>
    public static string SeedOfChange(string secret, int version) => Convert.ToHexStringLower(
        HMACSHA256.HashData(Convert.FromHexString(secret), Encoding.ASCII.GetBytes(FormattableString.Invariant($"change {version}"))));

    /// <summary>A number from [0, 1): the first 53 bits of HMAC-SHA256(secret, the lottery's hash).</summary>
    public static double Number(string secret, string lotteryHash)
    {
        byte[] bits = HMACSHA256.HashData(Convert.FromHexString(secret), Encoding.ASCII.GetBytes(lotteryHash));
        return Math.ScaleB(BinaryPrimitives.ReadUInt64BigEndian(bits) >> 11, -53);
    }
}
