package dev.cairn.data;

import dev.cairn.data.access.quotas.SpaceUsage;
import dev.cairn.data.files.Upload;
import dev.cairn.data.files.contents.Part;
import dev.cairn.data.model.Alias;
import dev.cairn.data.model.Change;
import dev.cairn.data.model.DataCollection;
import dev.cairn.data.model.DataRecord;
import dev.cairn.data.model.Discard;
import dev.cairn.data.model.Edge;
import dev.cairn.data.model.Group;
import dev.cairn.data.model.Guard;
import dev.cairn.data.model.Note;
import dev.cairn.data.model.PastRevision;
import dev.cairn.data.model.Project;
import dev.cairn.data.model.RecordFile;
import dev.cairn.data.records.links.LinkType;
import dev.cairn.data.records.links.Slot;
import dev.cairn.data.records.schemas.ClaimRelease;
import dev.cairn.data.search.SavedQuery;
import dev.cairn.data.tasks.Task;
import dev.cairn.data.tasks.TaskRefusal;
import dev.cairn.data.tasks.TaskStep;
import dev.cairn.platform.ServiceLayout;
import dev.cairn.platform.idempotency.Receipt;
import jakarta.enterprise.inject.Produces;
import jakarta.inject.Singleton;
import java.util.List;

/** The data service's store. */
public final class DataLayout {
    public static final ServiceLayout LAYOUT = new ServiceLayout(
            "data",
            DataMigrations.ALL,
            List.of(
                    Receipt.TABLE,
                    Guard.ALL.table(),
                    DataRecord.ALL.table(),
                    PastRevision.ALL.table(),
                    Change.ALL.table(),
                    DataCollection.ALL.table(),
                    Alias.ALL.table(),
                    Edge.ALL.table(),
                    LinkType.ALL.table(),
                    Slot.ALL.table(),
                    Project.ALL.table(),
                    Group.ALL.table(),
                    Note.ALL.table(),
                    SavedQuery.ALL.table(),
                    ClaimRelease.ALL.table(),
                    Task.ALL.table(),
                    TaskStep.ALL.table(),
                    TaskRefusal.ALL.table(),
                    RecordFile.ALL.table(),
                    Upload.ALL.table(),
                    Part.ALL.table(),
                    Discard.ALL.table(),
                    SpaceUsage.ALL.table()));

    @Produces
    @Singleton
    ServiceLayout layout() {
        return LAYOUT;
    }
}
