using System.Buffers.Binary;
using System.Security.Cryptography;
using System.Text;

namespace Dispatch.Domain.Changes;

/// <summary>Numbers that nobody can foresee without the seed, not even from the others: HMAC-SHA256 of a counter.</summary>
internal sealed class SecretDraws(string seed)
{
    private readonly byte[] _key = Encoding.UTF8.GetBytes(seed);
    private long _drawn;

    /// <summary>Each whole number from the first to the last is as likely.</summary>
    public int Between(int first, int last)
    {
        byte[] bits = HMACSHA256.HashData(_key, BitConverter.GetBytes(_drawn++));
        return first + (int)(BinaryPrimitives.ReadUInt64BigEndian(bits) % (ulong)(last - first + 1));
    }

    public T OneOf<T>(IReadOnlyList<T> choices) => choices[Between(0, choices.Count - 1)];
}
