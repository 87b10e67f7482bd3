namespace PercolationActors.Storage.State;

/// <summary>The stored form of a <see cref="PartResult"/>, from which every table can be rebuilt.</summary>
public static class ResultFormat
{
    internal const int BytesPerSample = 220;

    /// <summary>The one column by name that holds a list for each sample.</summary>
    private const string ProfileColumn = "profile";


    private static readonly Envelope Envelope = new("PRES", version: 2, "result");

    public static byte[] Encode(PartResult result) =>
        Envelope.Seal((long)BytesPerSample * result.Samples.Count, writer => Write(writer, result));

    public static PartResult Decode(byte[] bytes)
    {
        using var reader = Envelope.Open(bytes);
        return Read(reader, Envelope.VersionOf(bytes));
    }

    internal static void Write(BinaryWriter writer, PartResult result)
    {
        writer.WriteList(result.Samples, WriteSample);
        WriteSizes(writer, result.Sizes);
        writer.WriteText(result.Backend);
        writer.WriteOptional(result.ReachedP);
        writer.WriteArray(result.Distribution);
        writer.WriteList(result.Onsets, (w, onsets) =>
        {
            w.Write(onsets.Criterion.ToString());
            w.WriteArray(onsets.P);
            WriteSizes(w, onsets.Sizes);
        });
        string[] columns = [.. result.Samples.SelectMany(sample => sample.Named.Entries).Select(entry => entry.Key).Distinct()];
        writer.WriteList(result.Samples is [{ Profile: not null }, ..] ? [.. columns, ProfileColumn] : columns, (w, column) =>
        {
            w.Write(column);
            foreach (var sample in result.Samples)
            {
                if (column == ProfileColumn)
                    w.WriteList(sample.Profile!, (bins, count) => bins.Write7BitEncodedInt(count));
                else
                    w.WriteOptional(sample.Named[column]);
            }
        });
        writer.WriteArray(result.SampleSizes);
        WriteSizes(writer, result.SquaredSizes);
    }

    internal static PartResult Read(BinaryReader reader, int version)
    {
        var samples = reader.ReadList(ReadSample);
        var result = new PartResult(samples, ReadSizes(reader))
        {
            Backend = reader.ReadText(),
            ReachedP = reader.ReadOptional<double>(),
            Distribution = reader.ReadArray<double>(),
            Onsets = reader.ReadList(r => new Onsets(Enum.Parse<Criterion>(r.ReadString()), r.ReadArray<double>(), ReadSizes(r))),
        };
        if (version == 1)
            return result;
        for (int columns = reader.ReadInt32(); columns > 0; columns--)
        {
            string column = reader.ReadString();
            foreach (ref var sample in samples.AsSpan())
            {
                sample = column == ProfileColumn ? sample with { Profile = [.. reader.ReadList(r => r.Read7BitEncodedInt())] }
                    : sample with { Named = sample.Named.With(column, reader.ReadOptional<double>()) };
            }
        }
        return result with { SampleSizes = reader.ReadArray<byte>(), SquaredSizes = ReadSizes(reader) };
    }

    private static void WriteSizes(BinaryWriter writer, SizeCount[] sizes) => writer.WriteList(sizes, (w, size) =>
    {
        w.Write7BitEncodedInt(size.Size);
        w.Write7BitEncodedInt64(size.Count);
    });

    private static SizeCount[] ReadSizes(BinaryReader reader) =>
        reader.ReadList(r => new SizeCount(r.Read7BitEncodedInt(), r.Read7BitEncodedInt64()));

    private static void WriteSample(BinaryWriter writer, Sample sample)
    {
        var network = sample.Network;
        writer.Write7BitEncodedInt(network.Chains);
        writer.Write7BitEncodedInt(network.Bonds);
        writer.Write7BitEncodedInt(network.Clusters);
        writer.Write7BitEncodedInt(network.Largest);
        writer.Write7BitEncodedInt64(network.SizeSquares);
        writer.Write7BitEncodedInt(network.SelfLoops);
        writer.Write7BitEncodedInt(network.RedundantBonds);
        writer.WriteOptional(network.WrapDimension);
        writer.WriteOptional(sample.PA);
        writer.WriteOptional(sample.PB);
        writer.WriteOptional(sample.Time);
        writer.WriteOptional(sample.RgA);
        writer.WriteOptional(sample.RgB);
        writer.WriteOptional(sample.CrowdedStickers);
        writer.WriteOptional(sample.SurvivingBonds);
        writer.WriteOptional(sample.Thermo);
    }

    private static Sample ReadSample(BinaryReader reader)
    {
        var network = new NetworkCounts(
            Chains: reader.Read7BitEncodedInt(),
            Bonds: reader.Read7BitEncodedInt(),
            Clusters: reader.Read7BitEncodedInt(),
            Largest: reader.Read7BitEncodedInt(),
            SizeSquares: reader.Read7BitEncodedInt64(),
            SelfLoops: reader.Read7BitEncodedInt(),
            RedundantBonds: reader.Read7BitEncodedInt(),
            WrapDimension: reader.ReadOptional<int>());
        return new Sample(network, reader.ReadOptional<double>(), reader.ReadOptional<double>())
        {
            Time = reader.ReadOptional<double>(),
            RgA = reader.ReadOptional<double>(),
            RgB = reader.ReadOptional<double>(),
            CrowdedStickers = reader.ReadOptional<int>(),
            SurvivingBonds = reader.ReadOptional<int>(),
            Thermo = reader.ReadOptional<Thermo>(),
        };
    }
}
