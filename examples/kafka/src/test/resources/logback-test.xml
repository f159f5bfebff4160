<configuration>
  <appender name="console" class="ch.qos.logback.core.ConsoleAppender">
    <encoder>
      <pattern>%level %logger: %msg%n</pattern>
    </encoder>
  </appender>
  <!-- The instances have this on their class path too, and the test reads what they warn of. -->
  <logger name="dev.weir" level="info"/>
  <root level="error">
    <appender-ref ref="console"/>
  </root>
</configuration>
