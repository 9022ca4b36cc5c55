package org.dimwire.app;

import java.io.IOException;
import java.io.StringReader;
import java.util.List;
import java.util.logging.LogManager;
import javax.xml.parsers.ParserConfigurationException;
import javax.xml.parsers.SAXParserFactory;
import org.apache.felix.gogo.runtime.Closure;
import org.apache.felix.gogo.runtime.CommandSessionImpl;
import org.apache.felix.gogo.runtime.Expander;
import org.apache.felix.gogo.runtime.Parser;
import org.apache.felix.gogo.runtime.Pipe;
import org.apache.felix.gogo.runtime.Reflective;
import org.apache.felix.gogo.runtime.Tokenizer;
import org.dimwire.app.base.Log;
import org.xml.sax.InputSource;
import org.xml.sax.SAXException;
import org.xml.sax.helpers.DefaultHandler;

/** While the framework starts on one processor, loads on another what SCR, core and the first command need. */
final class Preloader implements Runnable {
    private Preloader() {}

    static void start() {
        if (Runtime.getRuntime().availableProcessors() > 1) {
            Thread thread = new Thread(new Preloader(), "dimwire-preload");
            thread.setDaemon(true);
            thread.start();
        }
    }

    @Override
    public void run() {
        try {
            LogManager.getLogManager();
            SAXParserFactory factory = SAXParserFactory.newInstance();
            factory.setNamespaceAware(true);
            factory.newSAXParser().parse(new InputSource(new StringReader("<a b='c'/>")), new DefaultHandler());
            for (Class<?> type : List.of(
                    Parser.class,
                    Tokenizer.class,
                    CommandSessionImpl.class,
                    Closure.class,
                    Pipe.class,
                    Expander.class,
                    Reflective.class)) {
                Class.forName(type.getName());
            }
        } catch (IOException | ParserConfigurationException | SAXException | ClassNotFoundException e) {
            Log.trace(e);
        }
    }
}
