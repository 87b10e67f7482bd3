namespace PercolationActors.Storage.State;

/// <summary>What a finished task sends back.</summary>
/// <param name="Results">An encoded result for each of the task's parts, in their order.</param>
/// <param name="FinalCheckpoint">From which a simulation goes on if <c>collect</c> is raised; empty for other tasks.</param>
public sealed record TaskOutput(byte[][] Results, byte[] FinalCheckpoint)
{
    public static TaskOutput Decode(byte[] bytes)
    {
        using var reader = new BinaryReader(new MemoryStream(bytes));
        try
        {
            return new TaskOutput(reader.ReadList(r => r.ReadArray<byte>()), reader.ReadArray<byte>());
        }
        catch (EndOfStreamException)
        {
            throw new InvalidDataException("the task's output is cut short");
        }
    }

    public byte[] Encode()
    {
        byte[] bytes = new byte[2 * sizeof(int) + Results.Sum(result => sizeof(int) + result.Length) + FinalCheckpoint.Length];
        using var writer = new BinaryWriter(new MemoryStream(bytes));
        writer.WriteList(Results, (w, result) => w.WriteArray(result));
        writer.WriteArray(FinalCheckpoint);
        return bytes;
    }
}
