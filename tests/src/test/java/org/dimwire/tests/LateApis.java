package org.dimwire.tests;

import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.felix.hc.api.HealthCheck;
import org.apache.felix.hc.api.Result;
import org.osgi.service.event.EventConstants;
import org.osgi.service.event.EventHandler;

/** Uses of packages that are installed during the tests. JUnit would fail to inspect a test class that had them. */
final class LateApis {
    private LateApis() {}

    /** A list that gains the properties of each event on the topic. */
    static List<Map<String, Object>> events(InFramework test, String topic) {
        List<Map<String, Object>> events = new CopyOnWriteArrayList<>();
        EventHandler handler = event -> events.add(
                Stream.of(event.getPropertyNames()).collect(Collectors.toMap(key -> key, event::getProperty)));
        test.register(EventHandler.class, handler, Map.of(EventConstants.EVENT_TOPIC, topic));
        return events;
    }

    /** The health check's status, then its log. */
    static String health() {
        Result result = InFramework.service(HealthCheck.class).execute();
        return result.getStatus() + " " + result;
    }
}
