using PercolationActors.Formats;

namespace PercolationActors.Storage.State;

/// <summary>The picture of an analysed file's last frame, kept so that a report does not need the file.</summary>
public sealed record StoredSketch(string PointId, NetworkSketch Sketch)
{
    private static readonly Envelope Envelope = new("PSKT", version: 1, "snapshot");

    /// <summary>Null if the folder has none.</summary>
    public static StoredSketch? Read(ResultsFolder folder)
    {
        if (!File.Exists(folder.Sketch))
            return null;
        using var reader = Envelope.Open(File.ReadAllBytes(folder.Sketch));
        return new StoredSketch(reader.ReadString(), new NetworkSketch(
            reader.ReadOptional<Box>() ?? default, reader.ReadDouble(), reader.ReadInt32(), reader.ReadInt32(),
            reader.ReadList(r => new SketchLayer(r.ReadInt32(), r.ReadInt32(), r.ReadArray<SketchVertex>()))));
    }

    public void Write(ResultsFolder folder) => AtomicFile.Write(folder.Sketch, Envelope.Seal(sizeHint: 0, writer =>
    {
        writer.Write(PointId);
        writer.WriteOptional<Box>(Sketch.Box);
        writer.Write(Sketch.Window);
        writer.Write(Sketch.Chains);
        writer.Write(Sketch.ChainsShown);
        writer.WriteList(Sketch.Layers, (w, layer) =>
        {
            w.Write(layer.Clusters);
            w.Write(layer.LargestSize);
            w.WriteArray(layer.Path);
        });
    }));
}
