using System.Buffers.Binary;
using System.Security.Cryptography;
using System.Text;

namespace PercolationActors.Model;

/// <summary>Ids and seeds as hashes of what defines the physics. Stored results depend on them, so they never change.</summary>
public static class ContentId
{
    /// <summary>Sixteen hexadecimal digits.</summary>
    public static string Of(FormattableString definition) => Convert.ToHexStringLower(Hash(definition), 0, 8);

    public static ulong Seed(FormattableString definition) => BinaryPrimitives.ReadUInt64LittleEndian(Hash(definition));

    private static byte[] Hash(FormattableString definition) =>
        SHA256.HashData(Encoding.UTF8.GetBytes(FormattableString.Invariant(definition)));
}
